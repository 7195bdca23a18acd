<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>mai</groupId>
    <artifactId>mai-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mai-diagnostics</artifactId>
  <description>Source text and its decoding, positions, and messages with carets.</description>

</project>
