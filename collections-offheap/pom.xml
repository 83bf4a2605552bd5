<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tabhash</groupId>
    <artifactId>tabhash-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>collections-offheap</artifactId>
  <description>Off-heap primitive maps and sets.</description>

  <dependencies>
    <dependency>
      <groupId>io.tabhash</groupId>
      <artifactId>collections-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <version>2.6.0</version>
    </dependency>
    <dependency>
      <groupId>io.tabhash</groupId>
      <artifactId>collections-generator</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava-testlib</artifactId>
      <version>33.8.0-jre</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <version>5.24.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>derive-test-variants</id>
            <phase>generate-test-sources</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>io.tabhash.generator.Generator</mainClass>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>${project.build.directory}/generated-sources/test-variants</argument>
                <argument>${project.build.testSourceDirectory}</argument>
                <argument>${project.basedir}/../collections-core/src/main/java</argument>
              </arguments>
              <testSourceRoot>${project.build.directory}/generated-sources/test-variants</testSourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- The default execution runs at full vector width. These two join it in "mvn verify". -->
        <executions>
          <execution>
            <id>avx2</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.simd} -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2</argLine>
              <reportNameSuffix>avx2</reportNameSuffix>
              <excludedGroups>once</excludedGroups>
            </configuration>
          </execution>
          <execution>
            <id>scalar</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.base}</argLine>
              <reportNameSuffix>scalar</reportNameSuffix>
              <excludedGroups>once</excludedGroups>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- 300 million entries under a 64 MiB heap, in place of the usual tests. It needs 13 GiB of memory. -->
    <profile>
      <id>huge</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>-Xmx64m --add-opens java.base/jdk.internal.misc=ALL-UNNAMED --add-modules jdk.incubator.vector</argLine>
              <test>HugeTableCheck</test>
              <redirectTestOutputToFile>false</redirectTestOutputToFile>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
