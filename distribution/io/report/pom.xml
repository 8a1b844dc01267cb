<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.kantor</groupId>
    <artifactId>kantor</artifactId>
    <version>1.1.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>kantor-report</artifactId>
  <description>Reports and pictures</description>

  <dependencies>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-orchestrator</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>3.8.8</version>
      <!-- Its dependencies write PDF, GIF and SVG files. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-exact</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-kantorovich</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-alternating</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-curves</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-clusters</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-linear</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
