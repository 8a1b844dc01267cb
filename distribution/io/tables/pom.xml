<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.kantor</groupId>
    <artifactId>kantor</artifactId>
    <version>1.1.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>kantor-tables</artifactId>
  <description>Reads and writes users' tables</description>

  <dependencies>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-orchestrator</artifactId>
    </dependency>
    <!-- For its exact and fast conversions between doubles and decimal text. -->
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.23.0</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml</groupId>
      <artifactId>aalto-xml</artifactId>
      <version>1.4.0</version>
    </dependency>
    <!-- For zip archives in an open channel, and for gzip that reports a damaged later member. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>0.20.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
