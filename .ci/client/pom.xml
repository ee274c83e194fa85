<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.quantumstar</groupId>
    <artifactId>quantumstar</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <groupId>example</groupId>
  <artifactId>client</artifactId>
  <name>A client of the released API</name>
  <description>Formats and lints the program that .ci/compatibility compiles and runs.</description>

  <properties>
    <nullaway>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=example,org.quantumstar</nullaway>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.quantumstar</groupId>
      <artifactId>quantumstar-oracles</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quantumstar</groupId>
      <artifactId>quantumstar-trees</artifactId>
    </dependency>
  </dependencies>
</project>
