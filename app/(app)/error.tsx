"use client";

// Here it is shown inside the frame.
export { default } from "../error.tsx";
