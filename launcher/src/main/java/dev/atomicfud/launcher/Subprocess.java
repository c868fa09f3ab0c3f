package dev.atomicfud.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a program to its end, with no shell. */
final class Subprocess {
    private static final int START_ATTEMPTS = 50;
    private static final int PAUSE_MILLISECONDS = 20;

    private Subprocess() {}

    static Finished run(List<String> command) throws IOException, InterruptedException {
        // Files rather than pipes: the daemon outlives its client, and must not be able to hold a reader up.
        Path folder = Files.createTempDirectory("atomicfud-");
        Path output = folder.resolve("stdout");
        Path error = folder.resolve("stderr");
        try {
            Process process = start(
                    new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(error.toFile()));
            try {
                process.getOutputStream().close();
                return new Finished(process.waitFor(), text(output), text(error));
            } finally {
                // A cancelled build must not leave a client that goes on writing its output.
                process.destroy();
            }
        } finally {
            Temporary.delete(output, error, folder);
        }
    }

    private static Process start(ProcessBuilder builder) throws IOException, InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                return builder.start();
            } catch (IOException failure) {
                if (attempt == START_ATTEMPTS || !isTextFileBusy(failure)) {
                    throw failure;
                }
                Thread.sleep(PAUSE_MILLISECONDS);
            }
        }
    }

    /**
     * ETXTBSY: a child that another thread forked while the binary was being copied holds it open for a moment. Java
     * gives the error's number only in the message.
     */
    private static boolean isTextFileBusy(IOException failure) {
        return String.valueOf(failure.getMessage()).matches("(?s).*error(=|: )26\\b.*");
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}
