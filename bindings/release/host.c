/* The least SQLite host: `host LIBRARY SCRIPT` loads the library, and prints each statement's rows or its error. */

#include <stdio.h>
#include <string.h>

#include "sqlite3.h"

static int interrupt_on_third_call(void *db) {
    static int calls;
    if (++calls == 3) sqlite3_interrupt(db);
    return 0;
}

/* In SQL, interrupt_soon() has a later statement interrupted once it has run a few thousand steps. */
static void interrupt_soon(sqlite3_context *context, int count, sqlite3_value **values) {
    sqlite3 *db = sqlite3_context_db_handle(context);
    sqlite3_progress_handler(db, 1000, interrupt_on_third_call, db);
    sqlite3_result_text(context, "an interrupt is coming", -1, SQLITE_STATIC);
}

int main(int count, char **arguments) {
    static char script[1 << 16];
    sqlite3 *db;
    char *error = "give a library and a script";
    FILE *file = count == 3 ? fopen(arguments[2], "r") : NULL;
    sqlite3_open(":memory:", &db);
    sqlite3_enable_load_extension(db, 1);
    if (!file || sqlite3_load_extension(db, arguments[1], NULL, &error) != SQLITE_OK) {
        fprintf(stderr, "%s\n", error);
        return 1;
    }
    fread(script, 1, sizeof script - 1, file);
    sqlite3_create_function(db, "interrupt_soon", 0, SQLITE_UTF8, NULL, interrupt_soon, NULL, NULL);
    for (const char *rest = script; *rest;) {
        sqlite3_stmt *statement;
        if (sqlite3_prepare_v2(db, rest, -1, &statement, &rest) != SQLITE_OK) {
            fprintf(stderr, "%s\n", sqlite3_errmsg(db));
            return 1;
        }
        while (statement && sqlite3_step(statement) == SQLITE_ROW) puts((const char *)sqlite3_column_text(statement, 0));
        int code = sqlite3_finalize(statement);
        /* Up to the first semicolon: what follows is advice. */
        if (code != SQLITE_OK) printf("error %d: %.*s\n", code, (int)strcspn(sqlite3_errmsg(db), ";"), sqlite3_errmsg(db));
    }
    return sqlite3_close(db);
}
