/**
 * What the build plugins share. It knows no build tool and depends on nothing but the JDK.
 *
 * <p>A plugin gets a {@link dev.atomicfud.launcher.Binary}, hands it a {@link dev.atomicfud.launcher.Request}, and logs
 * the {@link dev.atomicfud.launcher.Report} in its tool's own style.
 */
package dev.atomicfud.launcher;
