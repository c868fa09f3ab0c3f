package dev.atomicfud.launcher;

import java.io.IOException;
import java.nio.file.Path;

/** A build tool's way to fetch an artifact from its repositories. */
@FunctionalInterface
public interface ArtifactResolver {
    /** @throws IOException with the tool's own explanation, if the artifact cannot be had */
    Path resolve(String group, String name, String version, String classifier, String extension) throws IOException;
}
