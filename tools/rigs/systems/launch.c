// Starts a program as a player on Windows would, with nothing of Wine's own terminal.
//   launch desktop COMMAND    with no console, as a double click does
//   launch terminal COMMAND   from a console, whose text is then printed
//   launch properties FILE    starts nothing, and prints what Explorer would show of the file

#include <stdio.h>
#include <string.h>
#include <windows.h>

static int print_properties(char *file) {
  static char version[1 << 16], name[999], number[99];
  WCHAR *text;
  UINT length;
  file = strtok(file, " ");
  if (!GetFileVersionInfoA(file, 0, sizeof version, version)) return 5;
  if (!VerQueryValueW(version, L"\\StringFileInfo\\040904B0\\ProductName", (void **)&text, &length)) return 6;
  WideCharToMultiByte(CP_UTF8, 0, text, -1, name, sizeof name, NULL, NULL);
  VS_FIXEDFILEINFO *fixed;
  if (!VerQueryValueW(version, L"\\", (void **)&fixed, &length)) return 7;
  sprintf(number, "%d.%d.%d", HIWORD(fixed->dwFileVersionMS), LOWORD(fixed->dwFileVersionMS), HIWORD(fixed->dwFileVersionLS));
  HICON icon = NULL;
  ExtractIconExA(file, 0, &icon, NULL, 1);
  printf("%s %s, %d icon\n", name, number, icon != NULL);
  return 0;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  if (strcmp(arguments[1], "properties") == 0) return print_properties(arguments[2]);
  int is_terminal = strcmp(arguments[1], "terminal") == 0;
  FreeConsole();
  if (is_terminal && !AllocConsole()) return 3;
  STARTUPINFOA start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
  PROCESS_INFORMATION child;
  if (!CreateProcessA(NULL, arguments[2], NULL, NULL, FALSE, 0, NULL, NULL, &start, &child)) return 4;
  WaitForSingleObject(child.hProcess, INFINITE);
  if (is_terminal) {
    static char text[80 * 100];
    DWORD length = 0;
    HANDLE screen = CreateFileA("CONOUT$", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    ReadConsoleOutputCharacterA(screen, text, sizeof text, (COORD){0, 0}, &length);
    fwrite(text, 1, length, stdout);
  }
  DWORD status;
  GetExitCodeProcess(child.hProcess, &status);
  return (int)status;
}
