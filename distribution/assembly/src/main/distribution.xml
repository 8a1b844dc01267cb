<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>distribution</id>
  <baseDirectory>kantor-${project.version}</baseDirectory>

  <fileSets>
    <fileSet>
      <directory>src/main/home</directory>
      <outputDirectory />
      <excludes>
        <exclude>kantor</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>../..</directory>
      <outputDirectory />
      <includes>
        <include>README.md</include>
        <include>LICENSE*</include>
        <include>NOTICE*</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
  </fileSets>

  <files>
    <file>
      <source>src/main/home/kantor</source>
      <fileMode>0755</fileMode>
    </file>
  </files>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <!-- These hold annotations for compilers, or nothing at all. -->
      <excludes>
        <exclude>com.google.code.findbugs:jsr305</exclude>
        <exclude>com.google.errorprone:error_prone_annotations</exclude>
        <exclude>com.google.guava:listenablefuture</exclude>
        <exclude>com.google.j2objc:j2objc-annotations</exclude>
        <exclude>org.checkerframework:checker-qual</exclude>
      </excludes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>bundles</outputDirectory>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>dev.kantor:*</include>
      </includes>
      <excludes>
        <exclude>dev.kantor:kantor-api</exclude>
        <exclude>dev.kantor:kantor-testkit</exclude>
      </excludes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>sdk</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <scope>test</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>dev.kantor:kantor-api</include>
        <include>dev.kantor:kantor-kernels</include>
        <include>dev.kantor:kantor-testkit</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
