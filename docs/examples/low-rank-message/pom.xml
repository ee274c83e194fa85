<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- For the plugins' versions, jqwik, the formatter and the linter. Any Java 17 project will do. -->
  <parent>
    <groupId>org.quantumstar</groupId>
    <artifactId>quantumstar</artifactId>
    <version>0.2.0</version>
    <relativePath/>
  </parent>

  <groupId>example</groupId>
  <artifactId>low-rank-message</artifactId>
  <name>The message type low-rank</name>
  <description>A plugin for QuantumStar that uses only its public API.</description>

  <properties>
    <nullaway>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=example,org.quantumstar</nullaway>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.quantumstar</groupId>
      <artifactId>quantumstar-trees</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quantumstar</groupId>
      <artifactId>quantumstar-oracles</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
  </build>
</project>
