<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.kantor</groupId>
    <artifactId>kantor</artifactId>
    <version>1.1.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>kantor-files</artifactId>
  <description>Model files, and the outputs of a fit of a table</description>

  <dependencies>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-orchestrator</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-report</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-clusters</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-kantorovich</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-exact</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
