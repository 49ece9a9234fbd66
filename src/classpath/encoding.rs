//! Turns the bytes of a text file into a string, however an editor saved it.

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and else Latin-1. Every line end becomes `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Sources, settings and baselines all open with an ASCII character, whose other half in UTF-16 is zero.
        [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => match std::str::from_utf8(rest) {
            Ok(text) => text.to_owned(),
            Err(_) => rest.iter().copied().map(char::from).collect(),
        },
    };
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}

#[cfg(test)]
mod tests {
    use super::decode;

    const TEXT: &str = "größe = 1\nnext\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{TEXT}");
            assert_eq!(decode(text.as_bytes()), TEXT);
            for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(decode(&text.encode_utf16().flat_map(bytes_of).collect::<Vec<_>>()), TEXT);
            }
        }
        assert_eq!(decode(b"gr\xF6\xDFe = 1\nnext\n"), TEXT);
    }

    #[test]
    fn every_line_end_counts_once() {
        assert_eq!(decode(b"a\r\nb\rc\n"), "a\nb\nc\n");
    }
}
