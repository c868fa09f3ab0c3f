import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs Kotlin's JavaScript compiler once for each line of a file, in one JVM, since it is slow to start. */
public final class CompileScripts {
    private CompileScripts() {}

    /** Each line holds the arguments of one run, parted by tabs. */
    public static void main(String[] args) throws Exception {
        Class<?> compiler = Class.forName("org.jetbrains.kotlin.cli.js.K2JSCompiler");
        for (String job : Files.readAllLines(Path.of(args[0]))) {
            Object status = compiler.getMethod("exec", PrintStream.class, String[].class)
                    .invoke(compiler.getConstructor().newInstance(), System.err, job.split("\t"));
            if (!status.toString().equals("OK")) {
                System.exit(1);
            }
        }
        System.exit(0);
    }
}
