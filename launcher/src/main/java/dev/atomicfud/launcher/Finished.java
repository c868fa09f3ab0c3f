package dev.atomicfud.launcher;

/** A process that has ended, and what it printed. */
final class Finished {
    final int status;
    final String standardOutput;
    final String standardError;

    Finished(int status, String standardOutput, String standardError) {
        this.status = status;
        this.standardOutput = standardOutput;
        this.standardError = standardError;
    }
}
