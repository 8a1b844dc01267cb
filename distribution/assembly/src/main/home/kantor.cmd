@echo off
rem Runs Kantor. docs\operating.md describes JAVA_HOME, KANTOR_HEAP and KANTOR_JAVA_OPTS.
setlocal DisableDelayedExpansion

set "KANTOR_JAVA=java.exe"
if defined JAVA_HOME set "KANTOR_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%KANTOR_JAVA%" -fullversion >nul 2>&1
if not errorlevel 1 goto run
echo kantor: Java was not found. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
exit /b 2

:run
set "KANTOR_MEMORY=-XX:MaxRAMPercentage=75"
if defined KANTOR_HEAP set "KANTOR_MEMORY=-Xmx%KANTOR_HEAP%"

rem Java ends with 1 when it refuses an option, and here 1 means that a relation fails. So the user's options get a trial.
if not defined KANTOR_HEAP if not defined KANTOR_JAVA_OPTS if not defined JDK_JAVA_OPTIONS if not defined JAVA_TOOL_OPTIONS if not defined _JAVA_OPTIONS goto start
set | "%SystemRoot%\System32\findstr.exe" jdwp >nul && goto start
"%KANTOR_JAVA%" "@%~dp0lib\jvm.options" %KANTOR_MEMORY% %KANTOR_JAVA_OPTS% -version >nul 2>&1 && goto start
echo kantor: Java refuses the options in KANTOR_HEAP, KANTOR_JAVA_OPTS or its own variables. 1>&2
exit /b 2

:start
rem timeout fails unless its input is a console.
set "KANTOR_CONSOLE=false"
"%SystemRoot%\System32\timeout.exe" /t 0 >nul 2>&1 && set "KANTOR_CONSOLE=true"

rem The dot keeps the folder's last backslash from escaping the quotation mark.
"%KANTOR_JAVA%" "@%~dp0lib\jvm.options" %KANTOR_MEMORY% %KANTOR_JAVA_OPTS% -Dkantor.keyboard=%KANTOR_CONSOLE% -Dkantor.terminal=%KANTOR_CONSOLE% "-Dkantor.home=%~dp0." -cp "%~dp0lib\*" dev.kantor.cli.Main %*
exit /b %ERRORLEVEL%
