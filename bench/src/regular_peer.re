// The patterns of the rows `short` and `long` in re2c's syntax. The build script adds a function
// for each definition in lower case. No class holds NUL, which marks the end of an input.

/*!re2c
re2c:yyfill:enable = 0;
re2c:sentinel = 0;
re2c:define:YYCTYPE = u8;
re2c:define:YYPEEK = "*input.get_unchecked(cursor)";
re2c:define:YYSKIP = "cursor += 1;";
re2c:define:YYBACKUP = "marker = cursor;";
re2c:define:YYRESTORE = "cursor = marker;";

D = [0-9];
HEX = [0-9a-fA-F];
OCTET = "25" [0-5] | "2" [0-4] D | "1" D{2} | [1-9]? D;
NUMBER = "0" | [1-9] D*;
LABEL = [0-9A-Za-z-]+;
DATE = D{4} "-" ("0" [1-9] | "1" [0-2]) "-" ("0" [1-9] | [12] D | "3" [01]);
TIME = ([01] D | "2" [0-3]) ":" [0-5] D ":" [0-5] D;
FIELD = [^",\n\x00]* | ["] ([^"\x00] | ["]["])* ["];
STAMP = D{4} "-" D{2} "-" D{2} "T" D{2} ":" D{2} ":" D{2} "Z";
LEVEL = "DEBUG" | "INFO" | "WARN" | "ERROR";

date_time = DATE "T" TIME ("." D+)? ("Z" | [+-] D{2} ":" D{2});
ipv4 = (OCTET "."){3} OCTET;
uuid = HEX{8} ("-" HEX{4}){3} "-" HEX{12};
email = [a-zA-Z0-9._%+-]+ "@" [a-zA-Z0-9.-]+ "." [a-zA-Z]{2,};
version = NUMBER ("." NUMBER){2} ("-" LABEL ("." LABEL)*)? ("+" LABEL)?;

csv = (FIELD ("," FIELD)* "\n")*;
dna = [ACGT]* "GATTACA" [ACGT]{2};
run = [A-Za-z0-9+/]* "="{0,2};
log = (STAMP " " LEVEL " " D{1,3} ("." D{1,3}){3} " " [a-z]+ ": " [ -~]* "\n")*;
*/
