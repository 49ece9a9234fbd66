//! A compact and exact binary form of values. Only the build that has written it reads it, so it has no versions.
//!
//! `serde` does not serve here: a type has one serialization, and that of the results is the JSON report, which leaves
//! fields out and loses infinities. A report also repeats a few names very often, and each is written once here.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use ustr::Ustr;

pub trait Encoded: Sized {
    fn encode(&self, to: &mut Encoder);
    /// `None` if the bytes are no such value.
    fn decode(from: &mut Decoder) -> Option<Self>;
}

pub fn encode(value: &impl Encoded) -> Vec<u8> {
    let mut encoder = Encoder { bytes: Vec::new(), names: FxHashMap::default() };
    value.encode(&mut encoder);
    encoder.bytes
}

pub fn decode<T: Encoded>(bytes: &[u8]) -> Option<T> {
    let mut decoder = Decoder { bytes, names: Vec::new() };
    decoder.take().filter(|_| decoder.bytes.is_empty())
}

pub struct Encoder {
    bytes: Vec<u8>,
    /// The number of each name that has been written.
    names: FxHashMap<Ustr, usize>,
}

impl Encoder {
    pub fn put(&mut self, value: &impl Encoded) -> &mut Self {
        value.encode(self);
        self
    }

    /// Says which variant of an enumeration follows.
    pub fn tag(&mut self, tag: u64) -> &mut Self {
        self.put(&tag)
    }

    fn slice(&mut self, bytes: &[u8]) {
        self.put(&bytes.len()).bytes.extend_from_slice(bytes);
    }
}

pub struct Decoder<'a> {
    bytes: &'a [u8],
    names: Vec<Ustr>,
}

impl<'a> Decoder<'a> {
    pub fn take<T: Encoded>(&mut self) -> Option<T> {
        T::decode(self)
    }

    pub fn tag(&mut self) -> Option<u64> {
        self.take()
    }

    fn slice(&mut self) -> Option<&'a [u8]> {
        let length: usize = self.take()?;
        self.bytes.split_off(..length)
    }

    fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.slice()?).ok()
    }
}

/// LEB128.
impl Encoded for u64 {
    fn encode(&self, to: &mut Encoder) {
        let mut rest = *self;
        while rest >= 0x80 {
            to.bytes.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        to.bytes.push(rest as u8);
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        let mut number = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = *from.bytes.split_off_first()?;
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }
}

/// Encodes a type as another.
macro_rules! by_way_of {
    ($($own:ty => $other:ty, $there:expr, $back:expr;)*) => {$(
        impl Encoded for $own {
            fn encode(&self, to: &mut Encoder) {
                let there: fn($own) -> $other = $there;
                to.put(&there(*self));
            }

            fn decode(from: &mut Decoder) -> Option<Self> {
                let back: fn($other) -> Option<$own> = $back;
                back(from.take()?)
            }
        }
    )*};
}

by_way_of! {
    bool => u64, u64::from, |it| Some(it != 0);
    u32 => u64, u64::from, |it| it.try_into().ok();
    usize => u64, |it| it as u64, |it| it.try_into().ok();
    i64 => u64, i64::cast_unsigned, |it| Some(it.cast_signed());
    i32 => i64, i64::from, |it| it.try_into().ok();
    f64 => u64, f64::to_bits, |it| Some(f64::from_bits(it));
    &'static str => Ustr, Ustr::from, |it| Some(it.as_str());
}

impl Encoded for Box<[u8]> {
    fn encode(&self, to: &mut Encoder) {
        to.slice(self);
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        from.slice().map(Box::from)
    }
}

impl Encoded for String {
    fn encode(&self, to: &mut Encoder) {
        to.slice(self.as_bytes());
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        from.text().map(String::from)
    }
}

/// Its number, and the first time its text.
impl Encoded for Ustr {
    fn encode(&self, to: &mut Encoder) {
        let next = to.names.len();
        let number = *to.names.entry(*self).or_insert(next);
        to.put(&number);
        if number == next {
            to.slice(self.as_bytes());
        }
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        let number: usize = from.take()?;
        if number == from.names.len() {
            let name = from.text()?.into();
            from.names.push(name);
        }
        from.names.get(number).copied()
    }
}

impl<T: Encoded> Encoded for Option<T> {
    fn encode(&self, to: &mut Encoder) {
        to.put(&self.is_some());
        self.iter().for_each(|value| value.encode(to));
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        if from.take()? { from.take().map(Some) } else { Some(None) }
    }
}

impl<A: Encoded, B: Encoded> Encoded for (A, B) {
    fn encode(&self, to: &mut Encoder) {
        to.put(&self.0).put(&self.1);
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        Some((from.take()?, from.take()?))
    }
}

impl<T: Encoded> Encoded for Vec<T> {
    fn encode(&self, to: &mut Encoder) {
        to.put(&self.len());
        self.iter().for_each(|item| item.encode(to));
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        (0..from.take::<usize>()?).map(|_| from.take()).collect()
    }
}

impl<K: Encoded + Ord, V: Encoded> Encoded for BTreeMap<K, V> {
    fn encode(&self, to: &mut Encoder) {
        to.put(&self.len());
        for (key, value) in self {
            to.put(key).put(value);
        }
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        from.take::<Vec<(K, V)>>().map(Self::from_iter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extremes_come_back_and_a_part_is_no_value() {
        type Value = (Vec<(i64, Option<f64>)>, Vec<Ustr>);
        let numbers = vec![(i64::MIN, Some(f64::NEG_INFINITY)), (-1, Some(-0.0)), (i64::MAX, None), (128, Some(0.1))];
        let value: Value = (numbers, ["é", "", "é", "b", ""].map(Ustr::from).to_vec());
        let bytes = encode(&value);
        assert_eq!(format!("{:?}", decode::<Value>(&bytes).unwrap()), format!("{value:?}"));
        assert!((0..bytes.len()).all(|length| decode::<Value>(&bytes[..length]).is_none()));
        assert!(decode::<Value>(&[&bytes[..], &[0]].concat()).is_none());
    }
}
