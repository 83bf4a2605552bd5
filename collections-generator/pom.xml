<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tabhash</groupId>
    <artifactId>tabhash-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>collections-generator</artifactId>
  <description>Derives the int variants from the long masters. Used at build time only.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>
</project>
