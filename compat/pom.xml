<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.satchel</groupId>
    <artifactId>satchel-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>satchel-compat</artifactId>
  <packaging>pom</packaging>
  <description>The artifacts of 0.2.0 whose packages have moved to other modules</description>

  <modules>
    <module>store</module>
    <module>rebuild</module>
    <module>store-user</module>
    <module>rebuild-user</module>
  </modules>

  <build>
    <resources>
      <resource>
        <directory>..</directory>
        <includes>
          <include>README.md</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
