<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.kantor</groupId>
    <artifactId>kantor</artifactId>
    <version>1.1.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>kantor-research</artifactId>
  <description>Samples, comparisons and the paper's experiments</description>

  <dependencies>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-files</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-library</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-baselines</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-closed-curve</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
