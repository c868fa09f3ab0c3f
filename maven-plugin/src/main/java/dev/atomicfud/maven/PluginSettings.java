package dev.atomicfud.maven;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Reads another plugin's configuration in the POM. */
final class PluginSettings {
    private PluginSettings() {}

    /** The elements at this path in the plugin's own configuration, and in that of its executions of one goal. */
    static Stream<Xpp3Dom> find(Plugin plugin, String goal, String... path) {
        Stream<? extends ConfigurationContainer> executions = plugin.getExecutions().stream()
                .filter(execution -> execution.getGoals().contains(goal));
        Stream<Xpp3Dom> elements = Stream.concat(Stream.of(plugin), executions)
                .map(ConfigurationContainer::getConfiguration)
                .filter(Xpp3Dom.class::isInstance)
                .map(Xpp3Dom.class::cast);
        for (String name : path) {
            elements = elements.flatMap(element -> Arrays.stream(element.getChildren(name)));
        }
        return elements;
    }
}
