<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>mai</groupId>
    <artifactId>mai-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mai-cli</artifactId>
  <description>The mai command.</description>

  <dependencies>
    <dependency>
      <groupId>mai</groupId>
      <artifactId>mai-diagnostics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mai</groupId>
      <artifactId>mai-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mai</groupId>
      <artifactId>mai-cami</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mai</groupId>
      <artifactId>mai-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mai</groupId>
      <artifactId>mai-vo</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Lays out what the launcher runs: lib/ with every jar, and lib/mai-cli.jar naming the others. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/lib</outputDirectory>
          <archive>
            <manifest>
              <mainClass>mai.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <!-- Coroutines switch stacks with the JDK's continuations. As a flag, this would slow every start of the JVM. -->
            <manifestEntries>
              <Add-Exports>java.base/jdk.internal.vm</Add-Exports>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <finalName>mai-cli</finalName>
  </build>
</project>
