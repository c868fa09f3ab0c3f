package dev.atomicfud.maven;

import dev.atomicfud.launcher.SourceRoots;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Where a module's main sources lie. */
final class ModuleSources {
    private ModuleSources() {}

    static SourceRoots of(MavenProject project) {
        Path base = project.getBasedir().toPath();
        return new SourceRoots(Stream.concat(project.getCompileSourceRoots().stream(), kotlinSourceDirs(project))
                .map(base::resolve)
                .collect(Collectors.toList()));
    }

    /** Kotlin's plugin compiles these without telling Maven of them. */
    private static Stream<String> kotlinSourceDirs(MavenProject project) {
        return Stream.ofNullable(project.getPlugin("org.jetbrains.kotlin:kotlin-maven-plugin"))
                .flatMap(kotlin -> PluginSettings.find(kotlin, "compile", "sourceDirs"))
                .flatMap(list -> Arrays.stream(list.getChildren()))
                .map(Xpp3Dom::getValue)
                .filter(Objects::nonNull);
    }
}
