package dev.atomicfud.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One module to transform, and how. */
public final class Request {
    private final Path input;
    private final Path output;
    private List<Path> moreInputs = List.of();
    private boolean ownsOutput;
    private Variant variant = Variant.FU;
    private boolean verbose;
    private boolean keepLibrary;

    /** The same path twice means in place. */
    public Request(Path input, Path output) {
        this.input = input;
        this.output = output;
    }

    /** Further folders of the same module. */
    public Request moreInputs(List<Path> folders) {
        moreInputs = List.copyOf(folders);
        return this;
    }

    /** Nothing else writes to the output, so any file that the run does not produce is stale. */
    public Request ownsOutput(boolean value) {
        ownsOutput = value;
        return this;
    }

    public Request variant(Variant value) {
        variant = value;
        return this;
    }

    public Request verbose(boolean value) {
        verbose = value;
        return this;
    }

    public Request keepLibrary(boolean value) {
        keepLibrary = value;
        return this;
    }

    boolean isVerbose() {
        return verbose;
    }

    List<String> arguments() {
        List<String> arguments = new ArrayList<>(List.of("transform", "--no-config", "--format", "json"));
        arguments.addAll(List.of("--jvm-variant", variant.name()));
        for (Path folder : moreInputs) {
            arguments.add("--also-input=" + folder);
        }
        if (ownsOutput) {
            arguments.add("--own-output");
        }
        if (verbose) {
            arguments.add("--verbose");
        }
        if (keepLibrary) {
            arguments.add("--keep-library");
        }
        arguments.addAll(List.of("--", input.toString(), output.toString()));
        return arguments;
    }
}
