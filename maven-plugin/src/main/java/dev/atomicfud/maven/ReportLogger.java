package dev.atomicfud.maven;

import dev.atomicfud.launcher.Diagnostic;
import dev.atomicfud.launcher.Report;
import dev.atomicfud.launcher.SourceRoots;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.maven.plugin.logging.Log;

/** Writes a report to Maven's log, with paths that a terminal or an IDE can link. */
final class ReportLogger {
    private final Log log;
    private final SourceRoots sources;

    ReportLogger(Log log, SourceRoots sources) {
        this.log = log;
        this.sources = sources;
    }

    void log(Report report) {
        for (Diagnostic diagnostic : report.diagnostics()) {
            Consumer<String> level = level(diagnostic.severity());
            level.accept(location(diagnostic) + diagnostic.message() + " [" + diagnostic.code() + "]");
            diagnostic.remedy().ifPresent(remedy -> level.accept("  remedy: " + remedy));
        }
        if (report.succeeded()) {
            log.info(report.summary());
        }
    }

    private Consumer<String> level(Diagnostic.Severity severity) {
        switch (severity) {
            case ERROR:
                return log::error;
            case WARNING:
                return log::warn;
            default:
                return log::info;
        }
    }

    private String location(Diagnostic diagnostic) {
        String line = diagnostic.line().map(number -> ":" + number).orElse("");
        return diagnostic
                .file()
                .map(file -> sources.locate(file).map(Path::toString).orElse(file) + line + ": ")
                .orElse("");
    }
}
