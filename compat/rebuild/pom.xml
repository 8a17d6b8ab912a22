<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.satchel</groupId>
    <artifactId>satchel-compat</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>satchel-rebuild</artifactId>
  <description>Brings every package that this artifact had in 0.2.0. It has no code of its own</description>

  <dependencies>
    <dependency>
      <groupId>dev.satchel</groupId>
      <artifactId>satchel-store</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.satchel</groupId>
      <artifactId>satchel-rebuild-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.satchel</groupId>
      <artifactId>satchel-synthesis</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
