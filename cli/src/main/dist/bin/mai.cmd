@echo off
rem Runs Mai from an unpacked archive on Windows.
setlocal
set "MAI_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "MAI_JAVA=%JAVA_HOME%\bin\java.exe"
"%MAI_JAVA%" -XX:+UseCompactObjectHeaders -Xshare:off -version >nul 2>&1
if errorlevel 1 (
  echo error: Mai needs Java 25 or later: install a JDK 25, such as Eclipse Temurin, or set JAVA_HOME to one. 1>&2
  exit /b 2
)
"%MAI_JAVA%" -XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable %MAI_JAVA_OPTS% -jar "%~dp0..\lib\mai-cli.jar" %*
exit /b %errorlevel%
