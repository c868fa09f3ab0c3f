import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** The files of one module: a folder, or the root of an opened jar. */
record ModuleFolder(Path root) {
    /** The internal names of its classes, without those of other releases. */
    List<String> classNames() throws IOException {
        return files().stream()
                .filter(file -> file.endsWith(".class") && !file.startsWith("META-INF/"))
                .map(file -> file.substring(0, file.length() - ".class".length()))
                .toList();
    }

    /** Writes a multi-release jar, and returns its path. */
    Path packAs(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MULTI_RELEASE, "true");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (String file : files()) {
                out.putNextEntry(new JarEntry(file));
                Files.copy(root.resolve(file), out);
            }
        }
        return jar;
    }

    private List<String> files() throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isRegularFile)
                    .map(path -> root.relativize(path).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        }
    }
}
