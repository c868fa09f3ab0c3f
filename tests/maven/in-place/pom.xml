<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.atomicfud.tests</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
  </parent>

  <artifactId>in-place</artifactId>
  <description>Java and Kotlin that call each other, a resource, and a dependency on a transformed module.</description>

  <properties>
    <atomicfu.jvmVariant>both</atomicfu.jvmVariant>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.atomicfud.tests</groupId>
      <artifactId>staged</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile</id>
            <!-- Before javac. -->
            <phase>process-resources</phase>
            <configuration>
              <sourceDirs>
                <sourceDir>src/main/kotlin</sourceDir>
                <sourceDir>src/main/java</sourceDir>
              </sourceDirs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
