package dev.atomicfud.launcher;

/** The binary could not be found or did not do its work. The message holds all that a user needs. */
public final class LauncherException extends Exception {
    private static final long serialVersionUID = 1;

    LauncherException(String problem, String remedy) {
        super(problem + "\n  remedy: " + remedy);
    }
}
