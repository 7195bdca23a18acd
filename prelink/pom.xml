<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>mai</groupId>
    <artifactId>mai-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mai-prelink</artifactId>
  <description>A build step that spares core the linking of pattern switches and record methods at start-up.</description>

</project>
