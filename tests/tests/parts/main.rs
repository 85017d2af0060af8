//! The shipped parts and recipes: that they combine, what defines each, and their plans.

mod blocks;
mod classic;
mod combinations;
mod paper;
mod recipes;
mod rig;
