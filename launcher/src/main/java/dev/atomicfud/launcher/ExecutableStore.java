package dev.atomicfud.launcher;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.zip.CRC32;

/**
 * Runnable copies of artifacts, which repositories keep without the permission to execute.
 *
 * <p>A copy is named after its content and is never written twice. So every build sees the same path and modification
 * time, and finds the same daemon.
 */
final class ExecutableStore {
    private final Path folder;

    ExecutableStore(Path folder) {
        this.folder = folder;
    }

    /** Safe for any number of threads and processes at once. */
    Path runnableCopy(Path artifact, String name) throws IOException {
        Path copy = folder.resolve(key(artifact)).resolve(name);
        if (!Files.isRegularFile(copy)) {
            publish(artifact, copy);
        }
        // Also mends a copy that was restored from an archive without its permissions.
        if (!Files.isExecutable(copy) && !copy.toFile().setExecutable(true, false)) {
            throw new IOException(copy + " cannot be made executable");
        }
        return copy;
    }

    /** Renames a folder, since a file's rename would replace the copy that a parallel build is already running. */
    private void publish(Path artifact, Path copy) throws IOException {
        Path staging = Files.createDirectories(folder.resolve("partial-" + UUID.randomUUID()));
        Path staged = staging.resolve(copy.getFileName());
        try {
            try (FileChannel file = FileChannel.open(staged, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                Files.copy(artifact, Channels.newOutputStream(file));
                // A crash must not leave a cut file under the final name.
                file.force(true);
            }
            Files.move(staging, copy.getParent(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            boolean anotherBuildWon = Files.isRegularFile(copy);
            if (!anotherBuildWon) {
                throw failure;
            }
        } finally {
            Temporary.delete(staged, staging);
        }
    }

    /** Only has to tell trusted builds apart, and runs in every module, where a cold SHA-256 would be felt. */
    private static String key(Path artifact) throws IOException {
        CRC32 checksum = new CRC32();
        // Few, large reads: this runs once in a JVM, so each turn of the loop is interpreted.
        byte[] buffer = new byte[1 << 18];
        long size = 0;
        try (InputStream content = new FileInputStream(artifact.toFile())) {
            for (int length; (length = content.read(buffer)) >= 0; size += length) {
                checksum.update(buffer, 0, length);
            }
        }
        return size + "-" + Long.toHexString(checksum.getValue());
    }
}
