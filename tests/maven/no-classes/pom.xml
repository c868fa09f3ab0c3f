<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.atomicfud.tests</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
  </parent>

  <artifactId>no-classes</artifactId>
  <description>A jar with no sources.</description>
</project>
