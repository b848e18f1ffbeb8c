<?xml version="1.0" encoding="UTF-8"?>
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/macros</directory>
      <outputDirectory>macros/Plateau</outputDirectory>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
    <file>
      <source>${project.basedir}/LICENSE</source>
      <outputDirectory>licenses/Plateau</outputDirectory>
    </file>
    <file>
      <source>${project.basedir}/NOTICE.md</source>
      <outputDirectory>licenses/Plateau</outputDirectory>
    </file>
  </files>
</component>
