/* A continuity tester for pictures of a board's copper, which knows nothing of pcb-rnd.
 *
 * Usage: trace-copper TOP.png BOTTOM.png <HOLES
 * A line of HOLES is "X Y NAME", in pixels. Each hole is plated, and so joins the two sides.
 * For each hole it prints "PIECE NAME", where holes that the copper joins share a PIECE. */
#include <png.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SIDES = 2,
    MOST_HOLES = 512,
    NAME_SIZE = 32,
    BRIGHT = 128
};

typedef struct {
    size_t width;
    size_t area;     /* of one side */
    uint8_t *copper; /* the top side, then the bottom */
    size_t *joined; /* for each pixel, another of its piece, or itself if it stands for the piece */
} board;

static void require(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "trace-copper: %s\n", what);
        exit(2);
    }
}

static void read_side(board *self, size_t side, const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    require(png_image_begin_read_from_file(&image, path), "cannot open a picture");
    image.format = PNG_FORMAT_GRAY;
    if (side == 0) {
        self->width = image.width;
        self->area = self->width * image.height;
        self->copper = calloc(SIDES, self->area);
        self->joined = calloc(SIDES * self->area, sizeof self->joined[0]);
    }
    require(self->copper && self->joined && self->width * image.height == self->area &&
                png_image_finish_read(&image, NULL, self->copper + side * self->area, 0, NULL),
            "cannot read a picture");
}

static size_t piece(board *self, size_t pixel)
{
    while (self->joined[pixel] != pixel) {
        pixel = self->joined[pixel] = self->joined[self->joined[pixel]];
    }
    return pixel;
}

static void join_if_copper(board *self, size_t pixel, size_t other)
{
    if (self->copper[pixel] >= BRIGHT && self->copper[other] >= BRIGHT) {
        const size_t first = piece(self, other);
        self->joined[piece(self, pixel)] = first;
    }
}

/* No copper reaches the board's edge, so no piece wraps into the next row or side. */
static void join_neighbours(board *self)
{
    for (size_t pixel = 0; pixel < SIDES * self->area; pixel++) {
        self->joined[pixel] = pixel;
        if (pixel > self->width) {
            join_if_copper(self, pixel, pixel - 1);
            join_if_copper(self, pixel, pixel - self->width);
        }
    }
}

int main(int count, char **arguments)
{
    static size_t holes[MOST_HOLES];
    static char names[MOST_HOLES][NAME_SIZE];
    board self = {0};
    require(count == 1 + SIDES, "it takes two pictures");
    read_side(&self, 0, arguments[1]);
    read_side(&self, 1, arguments[2]);
    join_neighbours(&self);

    size_t found = 0;
    char x[NAME_SIZE];
    char y[NAME_SIZE];
    while (found < MOST_HOLES && scanf("%31s %31s %31s", x, y, names[found]) == 3) {
        const size_t pixel = strtoul(y, NULL, 10) * self.width + strtoul(x, NULL, 10);
        require(pixel < self.area, "a hole is outside the board");
        join_if_copper(&self, pixel, pixel + self.area);
        holes[found++] = pixel;
    }
    for (size_t i = 0; i < found; i++) {
        printf("%zu %s\n", piece(&self, holes[i]), names[i]);
    }
    free(self.copper);
    free(self.joined);
    return 0;
}
