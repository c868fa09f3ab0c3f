package dev.atomicfud.launcher;

import java.util.ArrayList;
import java.util.List;

/** What one run of the binary did, or why it refused to. */
public final class Report {
    private final boolean succeeded;
    private final int files;
    private final int rewritten;
    private final int cacheHits;
    private final List<Diagnostic> diagnostics;

    /** @throws IllegalArgumentException if the standard output is not the JSON report of {@code transform} */
    Report(Finished run, boolean withNotes) {
        JsonObject json = JsonReader.read(run.standardOutput);
        succeeded = run.status == 0;
        files = json.required("files", Number.class).intValue();
        rewritten = json.required("rewritten", Number.class).intValue();
        cacheHits = json.required("cache_hits", Number.class).intValue();
        // No streams on the way of a build that succeeds: each lambda costs a cold JVM a millisecond to link.
        List<Diagnostic> shown = new ArrayList<>();
        for (JsonObject object : json.objects("diagnostics")) {
            Diagnostic diagnostic = new Diagnostic(object);
            if (withNotes || diagnostic.severity() != Diagnostic.Severity.NOTE) {
                shown.add(diagnostic);
            }
        }
        diagnostics = List.copyOf(shown);
    }

    /** When false, the diagnostics hold at least one error. */
    public boolean succeeded() {
        return succeeded;
    }

    /** Notes are among them only after a verbose request, as on the command line. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    public long errorCount() {
        return diagnostics.stream()
                .filter(diagnostic -> diagnostic.severity() == Diagnostic.Severity.ERROR)
                .count();
    }

    /** One line for the build's log. */
    public String summary() {
        return "Rewrote " + rewritten + " of " + files + (files == 1 ? " file" : " files") + " (" + cacheHits
                + " from the cache)";
    }
}
