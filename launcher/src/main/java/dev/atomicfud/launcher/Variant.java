package dev.atomicfud.launcher;

/** What stands in for an atomic on the JVM. */
public enum Variant {
    /** Field updaters, for Java 8 and later. */
    FU,
    /** VarHandles, for Java 9 and later. */
    VH,
    /** Field updaters at the root, and VarHandles under {@code META-INF/versions/9}. */
    BOTH;

    /**
     * Reads the value of a build's option, in any letter case.
     *
     * @throws IllegalArgumentException with a message for the user, which names the option and the allowed values
     */
    public static Variant parse(String option, String value) {
        for (Variant variant : values()) {
            if (variant.name().equalsIgnoreCase(value.strip())) {
                return variant;
            }
        }
        throw new IllegalArgumentException("`" + value + "` is not a value of " + option + ". Use FU, VH or BOTH.");
    }
}
