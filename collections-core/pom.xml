<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tabhash</groupId>
    <artifactId>tabhash-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>collections-core</artifactId>
  <description>Interfaces, tabulation hashes, random streams and sketches.</description>

  <dependencies>
    <dependency>
      <groupId>io.tabhash</groupId>
      <artifactId>collections-generator</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-annotations</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- The default execution runs at full vector width. This one joins it in "mvn verify". -->
        <executions>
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
    <!-- With the slow tests comes a repeat of the others, narrowed to AVX2. -->
    <profile>
      <id>slow</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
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
                  <groups>!once</groups>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
