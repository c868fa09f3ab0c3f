<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.atomicfud</groupId>
    <artifactId>atomicfud-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>atomicfud</artifactId>
  <packaging>pom</packaging>
  <description>The atomicfud binary, as one artifact of type exe for each platform.</description>

  <properties>
    <cargo.target>${project.basedir}/../target</cargo.target>
    <executable.suffix/>
    <!-- Set these two to install a binary that was built elsewhere or for another platform. -->
    <atomicfud.binary>${cargo.target}/release/atomicfud${executable.suffix}</atomicfud.binary>
    <atomicfud.classifier>${os.detected.classifier}</atomicfud.classifier>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>kr.motd.maven</groupId>
        <artifactId>os-maven-plugin</artifactId>
        <version>1.7.1</version>
        <executions>
          <execution>
            <phase>initialize</phase>
            <goals>
              <goal>detect</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <available file="${atomicfud.binary}" property="built"/>
                <fail unless="built" message="Run `cargo build --release` first: ${atomicfud.binary} is missing"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>attach-artifact</goal>
            </goals>
            <configuration>
              <artifacts>
                <artifact>
                  <file>${atomicfud.binary}</file>
                  <type>exe</type>
                  <classifier>${atomicfud.classifier}</classifier>
                </artifact>
              </artifacts>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>windows</id>
      <activation>
        <os>
          <family>windows</family>
        </os>
      </activation>
      <properties>
        <executable.suffix>.exe</executable.suffix>
      </properties>
    </profile>
    <profile>
      <id>moved-cargo-target</id>
      <activation>
        <property>
          <name>env.CARGO_TARGET_DIR</name>
        </property>
      </activation>
      <properties>
        <cargo.target>${env.CARGO_TARGET_DIR}</cargo.target>
      </properties>
    </profile>
  </profiles>
</project>
