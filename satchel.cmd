@echo off
rem Runs Satchel, and builds it first if it never was. After an update, run: mvn package -DskipTests
setlocal
set "JAR=%~dp0shell\target\satchel.jar"
set "SATCHEL_LAUNCHER=%~dp0satchel"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not exist "%JAR%" call mvn -B -q -Dmaven.test.skip=true -f "%~dp0pom.xml" package 1>&2 || exit /b 1
"%JAVA%" -XX:+UseSerialGC -Xms24m -XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=error:stderr -Dfile.encoding=UTF-8 %SATCHEL_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
