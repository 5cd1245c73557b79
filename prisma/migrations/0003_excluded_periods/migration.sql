-- CreateTable
CREATE TABLE "ExcludedPeriod" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "datasetId" INTEGER NOT NULL,
    "station" TEXT,
    "firstDay" INTEGER,
    "lastDay" INTEGER,
    "reason" TEXT NOT NULL,
    CONSTRAINT "ExcludedPeriod_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
