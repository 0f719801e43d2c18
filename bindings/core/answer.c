#include "answer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void answer_clear(bridge_tables *answer)
{
    for (bridge_column *c = answer->column; c < answer->column + answer->columns; c++) {
        for (size_t i = 0; c->text && i < c->count; i++)
            free(c->text[i]);
        free(c->text);
        free(c->number);
        free(c->table);
        free(c->name);
    }
    answer->columns = 0;
}

void *answer_scratch(bridge_tables *answer, size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    answer->failed |= !memory;
    return memory;
}

static char *copy_of(bridge_tables *answer, const char *text, size_t length)
{
    char *copy = answer_scratch(answer, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

void answer_column(bridge_tables *answer, const char *table, const char *name, size_t length,
                   bridge_type type)
{
    answer->failed |= answer->columns == MOST_COLUMNS;
    if (answer->failed)
        return;
    bridge_column *column = &answer->column[answer->columns++];
    column->table = copy_of(answer, table, strlen(table));
    column->name = copy_of(answer, name, length);
    column->type = (int)type;
}

void answer_table(bridge_tables *answer, const char *table, const char *heading)
{
    answer->first = answer->next = answer->columns;
    for (const char *colon; (colon = strchr(heading, ':'));) {
        answer_column(answer, table, heading, (size_t)(colon - heading), (bridge_type)colon[1]);
        heading = colon + 2 + (colon[2] == ' ');
    }
}

static bool reserve(bridge_tables *answer, bridge_column *column, size_t capacity)
{
    void *grown;
    if (column->type == BRIDGE_TEXT) {
        grown = realloc(column->text, capacity * sizeof *column->text);
        column->text = grown ? grown : column->text;
    } else {
        grown = realloc(column->number, capacity * sizeof *column->number);
        column->number = grown ? grown : column->number;
    }
    column->capacity = grown ? capacity : column->capacity;
    answer->failed |= !grown;
    return grown != NULL;
}

static void add_cell(bridge_tables *answer, double number, const char *text)
{
    if (answer->failed)
        return;
    bridge_column *column = &answer->column[answer->next];
    if (column->count == column->capacity && !reserve(answer, column, 2 * column->capacity + 1))
        return;

    if (column->type == BRIDGE_TEXT)
        column->text[column->count++] = text ? copy_of(answer, text, strlen(text)) : NULL;
    else
        column->number[column->count++] = number;
    answer->next = answer->next + 1 < answer->columns ? answer->next + 1 : answer->first;
}

void answer_number(bridge_tables *answer, double number)
{
    add_cell(answer, number, NULL);
}

void answer_count(bridge_tables *answer, size_t count)
{
    add_cell(answer, (double)count, NULL);
}

void answer_ordinal(bridge_tables *answer, size_t ordinal)
{
    add_cell(answer, ordinal ? (double)ordinal : NAN, NULL);
}

void answer_text(bridge_tables *answer, const char *text)
{
    add_cell(answer, NAN, text);
}

static void receive_column(void *user, const char *table, size_t index, const char *name,
                           tc_column_type type)
{
    static const bridge_type types[] = {[TC_COLUMN_TEXT] = BRIDGE_TEXT,
                                        [TC_COLUMN_NUMBER] = BRIDGE_NUMBER,
                                        [TC_COLUMN_WHOLE] = BRIDGE_INTEGER,
                                        [TC_COLUMN_ORDINAL] = BRIDGE_ORDINAL};
    if (index == 0)
        answer_table(user, table, "");
    answer_column(user, table, name, strlen(name), types[type]);
}

static void receive_value(void *user, double number, const char *text)
{
    add_cell(user, number, text);
}

tc_table_receiver answer_receiver(bridge_tables *answer)
{
    return (tc_table_receiver){receive_column, receive_value, answer};
}

double *answer_matrix(bridge_tables *answer, const char *table, bridge_type type, size_t count)
{
    answer_column(answer, table, "value", strlen("value"), type);
    if (answer->failed)
        return NULL;
    bridge_column *column = &answer->column[answer->columns - 1];
    if (!reserve(answer, column, count + 1))
        return NULL;
    column->count = count;
    return column->number;
}
