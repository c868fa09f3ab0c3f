package dev.atomicfud.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExecutableStoreTest {
    @TempDir
    Path repository;

    @TempDir
    Path store;

    @Test
    void theSameContentKeepsItsPathAndTime() throws IOException {
        Path first = copyOf("one build");
        FileTime longAgo = FileTime.fromMillis(1_000_000_000_000L);
        Files.setLastModifiedTime(first, longAgo);
        first.toFile().setExecutable(false, false);

        assertEquals(first, copyOf("one build"));
        assertEquals(longAgo, Files.getLastModifiedTime(first));
        assertTrue(Files.isExecutable(first));
    }

    @Test
    void anotherBuildOfTheSameSizeLeavesTheFirstAlone() throws IOException {
        Path first = copyOf("build 1");
        Path second = copyOf("build 2");
        assertEquals("build 1", Files.readString(first));
        assertEquals("build 2", Files.readString(second));
    }

    @Test
    void parallelBuildsShareOneWholeCopy() throws Exception {
        int builds = 8;
        byte[] content = new byte[4 << 20];
        Path artifact = Files.write(repository.resolve("artifact.exe"), content);
        CyclicBarrier start = new CyclicBarrier(builds);
        Callable<List<Object>> build = () -> {
            start.await();
            Path copy = new ExecutableStore(store).runnableCopy(artifact, "tool");
            assertArrayEquals(content, Files.readAllBytes(copy));
            return List.of(copy, Files.getLastModifiedTime(copy), Files.isExecutable(copy));
        };

        Set<List<Object>> seen = new HashSet<>();
        ExecutorService threads = Executors.newFixedThreadPool(builds);
        try {
            for (Future<List<Object>> result : threads.invokeAll(Collections.nCopies(builds, build))) {
                seen.add(result.get());
            }
        } finally {
            threads.shutdown();
        }
        assertEquals(1, seen.size(), seen::toString);
        assertEquals(1, store.toFile().list().length, "the losers clear their partial copies away");
    }

    private Path copyOf(String content) throws IOException {
        Path artifact = Files.writeString(repository.resolve("artifact.exe"), content);
        return new ExecutableStore(store).runnableCopy(artifact, "tool");
    }
}
