package dev.atomicfud.gradle;

/** What a Kotlin target compiles to. */
enum Platform {
    JVM,
    ANDROID,
    JS,
    NATIVE,
    WASM,
    /** The shared source sets of a multiplatform project. */
    METADATA
}
