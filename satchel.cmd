@echo off
rem Runs Satchel. The package has this same file as bin\satchel.cmd.
rem In a checkout, it builds first if it never did. After an update there, run: mvn package -DskipTests
setlocal
set "SATCHEL_LAUNCHER=%~dp0satchel"
set "JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java"

for %%J in ("%~dp0..\satchel.jar") do set "JAR=%%~fJ"
if exist "%~dp0pom.xml" set "JAR=%~dp0shell\target\satchel.jar"
if not exist "%JAR%" call mvn -B -q -Dmaven.test.skip=true -Dquick -f "%~dp0pom.xml" package 1>&2 || exit /b 1

rem The newest class-data archive. If this Java refuses it, Satchel makes another.
set "STARTUP=%LOCALAPPDATA%\satchel\cache\startup"
if defined SATCHEL_HOME set "STARTUP=%SATCHEL_HOME%\cache\startup"
set "ARCHIVE="
for /f "delims=" %%A in ('dir /b /od "%STARTUP%\*.jsa" 2^>nul') do set "ARCHIVE=%STARTUP%\%%A"
set "SHARING=-Xshare:auto"
if defined ARCHIVE set "SHARING=-XX:SharedArchiveFile=%ARCHIVE%"

"%JAVA%" -XX:+UseSerialGC -Xms24m -XX:-UsePerfData "%SHARING%" -XX:+DisplayVMOutputToStderr -Xlog:disable -Dfile.encoding=UTF-8 "-Dsatchel.startup=%STARTUP%" "-Dsatchel.archive=%ARCHIVE%" %SATCHEL_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
