package hb;

import java.io.IOException;

/** What a wrapper with no model does, in any later call, with something that it has kept. */
public interface Later {
    void run() throws IOException;
}
