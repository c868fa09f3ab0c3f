package dev.atomicfud.launcher;

import java.nio.file.Path;

/** Clears temporary files away. */
final class Temporary {
    private Temporary() {}

    /** Deletes what it can, in order. A file that stays, as an open one does on Windows, must not fail a build. */
    static void delete(Path... paths) {
        for (Path path : paths) {
            path.toFile().delete();
        }
    }
}
