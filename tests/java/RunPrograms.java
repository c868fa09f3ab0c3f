import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Links and runs many programs in one JVM, each in class loaders of its own.
 *
 * <p>The argument is a file with one job a line. Its fields, separated by tabs, are the file for
 * what the program prints, the main class, {@code folder} or {@code jar}, the folder of the module,
 * and any further class path entries. A problem is printed there too, after {@link #FAILED}.
 */
public final class RunPrograms {
    private static final String FAILED = "FAILED: ";

    /** Ends the wait for a program that hangs. */
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private RunPrograms() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            List<String> job = List.of(line.split("\t"));
            ModuleFolder module = new ModuleFolder(Path.of(job.get(3)));
            Path entry = job.get(2).equals("jar") ? module.packAs(Path.of(job.get(0) + ".jar")) : module.root();
            List<URL> classPath = new ArrayList<>(List.of(entry.toUri().toURL()));
            for (String further : job.subList(4, job.size())) {
                classPath.add(Path.of(further).toUri().toURL());
            }
            try (PrintStream out = new PrintStream(job.get(0), UTF_8)) {
                link(module, classPath, out);
                if (!entry.equals(module.root())) {
                    checkVersionedClassesWin(module, classPath, out);
                }
                run(job.get(1), classPath, out);
            }
        }
        // A program may have left threads behind.
        System.exit(0);
    }

    private static void link(ModuleFolder module, List<URL> classPath, PrintStream out) throws IOException {
        try (URLClassLoader loader = loader(classPath)) {
            for (String name : module.classNames()) {
                Linker.problemsOf(name, loader).forEach(problem -> out.println(FAILED + problem));
            }
        }
    }

    /** Otherwise a run from the jar would only repeat the run of its root. */
    private static void checkVersionedClassesWin(ModuleFolder module, List<URL> classPath, PrintStream out)
            throws IOException {
        try (URLClassLoader loader = loader(classPath)) {
            for (String name : module.classNames()) {
                String versioned = "META-INF/versions/9/" + name + ".class";
                if (Files.exists(module.root().resolve(versioned))
                        && !loader.findResource(name + ".class").getPath().endsWith(versioned)) {
                    out.println(FAILED + "the jar does not serve " + versioned);
                }
            }
        }
    }

    private static void run(String mainClass, List<URL> classPath, PrintStream out)
            throws IOException, InterruptedException {
        try (URLClassLoader loader = loader(classPath)) {
            Thread main = new Thread(() -> callMain(mainClass, loader), "main");
            main.setContextClassLoader(loader);
            System.setOut(out);
            Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> report(thrown, out));
            main.start();
            main.join(TIMEOUT.toMillis());
            if (main.isAlive()) {
                Throwable hang = new Throwable("no end after " + TIMEOUT);
                hang.setStackTrace(main.getStackTrace());
                report(hang, out);
            }
        }
    }

    private static void callMain(String mainClass, ClassLoader loader) {
        try {
            Class.forName(mainClass, true, loader)
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) new String[0]);
        } catch (InvocationTargetException e) {
            report(e.getCause(), System.out);
        } catch (ReflectiveOperationException e) {
            report(e, System.out);
        }
    }

    private static void report(Throwable thrown, PrintStream out) {
        out.print(FAILED);
        thrown.printStackTrace(out);
    }

    /** The parent holds Kotlin's run-time libraries, and never atomicfu. */
    private static URLClassLoader loader(List<URL> classPath) {
        return new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getSystemClassLoader());
    }
}
