<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.kantor</groupId>
    <artifactId>kantor</artifactId>
    <version>1.1.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>kantor-server</artifactId>
  <description>The HTTP service and its page</description>

  <dependencies>
    <dependency>
      <groupId>dev.kantor</groupId>
      <artifactId>kantor-files</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty</groupId>
      <artifactId>jetty-server</artifactId>
      <version>12.1.15</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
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
  </dependencies>
</project>
