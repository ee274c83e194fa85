<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.quantumstar</groupId>
    <artifactId>quantumstar</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>quantumstar-trees</artifactId>
  <name>QuantumStar trees</name>
  <description>Message passing on trees of spins.</description>

  <dependencies>
    <dependency>
      <groupId>org.quantumstar</groupId>
      <artifactId>quantumstar-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quantumstar</groupId>
      <artifactId>quantumstar-tensornet</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <!-- Only the contract kit needs it, and whoever uses that brings it for their tests. -->
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- jqwik's annotations carry these, and javac warns if it cannot read them. -->
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-commons</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <testResources>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
      <testResource>
        <directory>../quantumstar-core/src/test/resources/reference</directory>
        <targetPath>reference</targetPath>
      </testResource>
    </testResources>
  </build>
</project>
