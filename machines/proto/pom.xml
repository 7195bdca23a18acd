<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>mai</groupId>
    <artifactId>mai-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>mai-proto</artifactId>
  <description>The Proto machine: prototype objects and closures in visible memory, with a small JavaScript compiler.</description>

  <dependencies>
    <dependency>
      <groupId>mai</groupId>
      <artifactId>mai-diagnostics</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
