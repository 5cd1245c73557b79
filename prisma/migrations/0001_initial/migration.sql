-- CreateTable
CREATE TABLE "Dataset" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "simulated" BOOLEAN NOT NULL DEFAULT false,
    "revision" TEXT NOT NULL,
    "importedAt" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Station" (
    "datasetId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "lat" REAL NOT NULL,
    "lon" REAL NOT NULL,
    "ellipsoidalHeightM" REAL,
    "altitudeM" REAL,
    "name" TEXT,
    "nameJa" TEXT,
    "aliases" TEXT NOT NULL,
    "utcOffsetH" REAL,
    "asOfDay" INTEGER,
    "matchWithinM" REAL,

    PRIMARY KEY ("datasetId", "kind", "id", "format"),
    CONSTRAINT "Station_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Event" (
    "datasetId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "day" INTEGER NOT NULL,
    "description" TEXT NOT NULL,

    PRIMARY KEY ("datasetId", "kind", "label", "day", "description"),
    CONSTRAINT "Event_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Antenna" (
    "datasetId" INTEGER NOT NULL,
    "label" TEXT NOT NULL,
    "antenna" TEXT NOT NULL,
    "firstDay" INTEGER NOT NULL,
    "lastDay" INTEGER NOT NULL,

    PRIMARY KEY ("datasetId", "label", "antenna", "firstDay"),
    CONSTRAINT "Antenna_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "IndexValue" (
    "datasetId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "month" INTEGER NOT NULL,
    "value" REAL NOT NULL,
    "asOfMonth" INTEGER NOT NULL,

    PRIMARY KEY ("datasetId", "name", "format", "month"),
    CONSTRAINT "IndexValue_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Provenance" (
    "datasetId" INTEGER NOT NULL,
    "json" TEXT NOT NULL,

    PRIMARY KEY ("datasetId", "json"),
    CONSTRAINT "Provenance_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Geoid" (
    "datasetId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "header" TEXT NOT NULL,
    "data" BLOB NOT NULL,
    CONSTRAINT "Geoid_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Series" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "datasetId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    CONSTRAINT "Series_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Chunk" (
    "seriesId" INTEGER NOT NULL,
    "layer" INTEGER NOT NULL,
    "block" INTEGER NOT NULL,
    "columns" INTEGER NOT NULL,
    "firstDay" INTEGER,
    "lastDay" INTEGER,
    "data" BLOB NOT NULL,

    PRIMARY KEY ("seriesId", "layer", "block"),
    CONSTRAINT "Chunk_seriesId_fkey" FOREIGN KEY ("seriesId") REFERENCES "Series" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Import" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "datasetId" INTEGER NOT NULL,
    "startedAt" TEXT NOT NULL,
    "report" TEXT,
    CONSTRAINT "Import_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ImportedFile" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "importId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "sizeBytes" REAL NOT NULL,
    "options" TEXT NOT NULL,
    CONSTRAINT "ImportedFile_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "Dataset_name_key" ON "Dataset"("name");

-- CreateIndex
CREATE UNIQUE INDEX "Series_datasetId_kind_label_key" ON "Series"("datasetId", "kind", "label");

-- CreateIndex
CREATE INDEX "ImportedFile_importId_idx" ON "ImportedFile"("importId");
