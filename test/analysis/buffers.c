// The C library's readers and writers, texts and terminators.
// RUN: (%vintv --scope=all --format=json %s || true) | %python %S/expect.py %s
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char name[8];

void copy_fits(void) { strcpy(name, "1234567"); } //: proved
void copy_forgets_terminator(void) { strcpy(name, "12345678"); } //: violated
void copy_of_given(const char *text) { strcpy(name, text); } //: conditional strlen(text)
void copy_measured(const char *text) {
  if (strlen(text) < sizeof name)
    strcpy(name, text); //: settled
}
void append_fits(void) {
  char line[8] = "abc";
  strcat(line, "defg"); //: proved
}
void append_overruns(void) {
  char line[8] = "abc";
  strcat(line, "defgh"); //: violated
}
size_t bounded_copy_leaves_no_terminator(void) {
  char line[4];
  strncpy(line, "abcd", sizeof line); //: proved
  return strlen(line); //: violated
}

void print_fits(int any) { char line[13]; sprintf(line, "#%d", any); } //: proved
void print_may_overrun(int any) { sprintf(name, "#%d", any); } //: unproved
void print_bounded(int any) { snprintf(name, sizeof name, "#%d", any); } //: proved
void print_with_wrong_bound(int any) { snprintf(name, 9, "%08d", any); } //: violated
int print_unterminated(void) {
  char letters[8], line[64];
  memset(letters, 'x', sizeof letters);
  return snprintf(line, sizeof line, "%s", letters); //: violated
}

void line_fits(FILE *from) { fgets(name, sizeof name, from); } //: proved
void line_overruns(FILE *from) { fgets(name, 9, from); } //: unproved
void bytes_fit(int from) { read(from, name, sizeof name); } //: proved
void items_overrun(FILE *from) { fread(name, 4, 3, from); } //: unproved
void word_fits(void) { scanf("%7s", name); } //: proved
void word_overruns(void) { scanf("%s", name); } //: violated
void letters_overrun(void) { scanf("%9c", name); } //: violated

int scan(const char *text) { //: needs a terminator in 'text'
  int at = 0;
  while (text[at]) ++at; //: conditional
  return at;
}
int comparison_invents_no_terminator(void) {
  char text[4];
  memset(text, 1, sizeof text);
  if (strcmp(text, "q") == 0) return 0;
  int at = 0;
  while (text[at]) ++at; //: unproved
  return at;
}
int sentinel(int key) {
  int *cells = calloc(9, sizeof(int));
  cells[8] = key;
  int at = 0;
  while (cells[at] != key) ++at; //: proved
  return at;
}
int sentinel_is_overwritten(int key) {
  int *cells = calloc(9, sizeof(int));
  cells[8] = key;
  cells[8] = 0;
  int at = 0;
  while (cells[at] != key) ++at; //: unproved
  return at;
}
size_t start_past_the_end(int skip) {
  char text[4] = "abc";
  return skip < 0 || skip > 4 ? 0 : strlen(text + skip); //: violated
}
// No term may ask of every character what the terminator cannot keep.
int digits(const char *text) {
  int counts[10] = {0}, length = strlen(text);
  for (int at = 0; at < length; at++) {
    char digit = text[at];
    counts[digit - '0']++; //: unknown
  }
  return length;
}
